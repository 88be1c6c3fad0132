"""Usage: SQL LAST. Prints the rows as pandas reads them, and from a server-side cursor."""
import sys

import pandas
import sqlalchemy


def show(rows):
    print("".join(f"{id}|{group}\n" for id, group in rows))


query = sqlalchemy.text(sys.argv[1])
parameters = {"last": int(sys.argv[2])}
with sqlalchemy.create_engine("postgresql+psycopg2://").connect() as connection:
    show(pandas.read_sql(query, connection, params=parameters).itertuples(index=False))
    show(connection.execution_options(stream_results=True).execute(query, parameters))
