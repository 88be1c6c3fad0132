"""Usage: SQL LAST. Prints the rows as fetched whole, and from a cursor."""
import asyncio
import os
import sys

import asyncpg


def show(rows):
    print("".join(f"{id}|{group}\n" for id, group in rows))


async def main(sql, last):
    connection = await asyncpg.connect(server_settings={"options": os.environ["PGOPTIONS"]})
    show(await connection.fetch(sql, last))
    async with connection.transaction():
        show([row async for row in connection.cursor(sql, last, prefetch=50)])
    await connection.close()


asyncio.run(main(sys.argv[1], int(sys.argv[2])))
