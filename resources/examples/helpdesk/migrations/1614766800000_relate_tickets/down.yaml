- type: drop_relationship
  args: {table: customers, relationship: tickets}
- type: drop_relationship
  args: {table: tickets, relationship: assignee}
- type: drop_relationship
  args: {table: tickets, relationship: customer}
