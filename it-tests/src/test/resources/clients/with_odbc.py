"""Usage: SQL LAST. Prints the rows as psqlODBC gives them: at once, and with DECLARE and FETCH."""
import os
import sys

import pyodbc

LOGIN = (
    "Driver=PostgreSQL Unicode;Server={PGHOST};Port={PGPORT};Database={PGDATABASE};"
    "Uid={PGUSER};Pwd={PGPASSWORD};CommLog=0;"
).format_map(os.environ)

for options in ("UseServerSidePrepare=1", "UseServerSidePrepare=0", "UseDeclareFetch=1"):
    connection = pyodbc.connect(LOGIN + options)
    rows = connection.execute(sys.argv[1], int(sys.argv[2]))
    print("".join(f"{id}|{group}\n" for id, group in rows))
    connection.close()
