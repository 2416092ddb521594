- type: track_function
  args: {schema: public, name: search_tickets}
- type: add_computed_field
  args:
    table: tickets
    name: reply_count
    definition:
      function: ticket_reply_count
