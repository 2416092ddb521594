- type: drop_insert_permission
  args: {table: tickets, role: customer}
- type: drop_select_permission
  args: {table: tickets, role: customer}
- type: drop_select_permission
  args: {table: customers, role: agent}
- type: drop_update_permission
  args: {table: tickets, role: agent}
- type: drop_select_permission
  args: {table: tickets, role: agent}
