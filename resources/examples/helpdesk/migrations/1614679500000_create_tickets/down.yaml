- type: untrack_table
  args: {table: tickets}
- type: untrack_table
  args: {table: ticket_statuses}
- type: run_sql
  args:
    sql: DROP TABLE tickets, ticket_statuses;
