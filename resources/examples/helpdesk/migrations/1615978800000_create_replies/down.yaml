- type: drop_relationship
  args: {table: tickets, relationship: replies}
- type: run_sql
  args:
    sql: DROP TABLE replies;
