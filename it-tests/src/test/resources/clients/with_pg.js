// Usage: SQL LAST. Prints the rows of an unnamed statement, and of a named one.
const { Client } = require("pg");

async function main(text, last) {
  const client = new Client();
  await client.connect();
  for (const name of [undefined, "named", "named"]) {
    const { rows } = await client.query({ name, text, values: [Number(last)] });
    console.log(rows.map((row) => `${row.id}|${row.grp}\n`).join(""));
  }
  await client.end();
}

main(...process.argv.slice(2));
