- type: drop_computed_field
  args: {table: tickets, name: reply_count}
- type: untrack_function
  args: {schema: public, name: search_tickets}
