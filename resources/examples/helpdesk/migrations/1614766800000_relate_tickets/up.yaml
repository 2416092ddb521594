- type: create_object_relationship
  args:
    table: tickets
    name: customer
    using:
      foreign_key_constraint_on: customer_id
- type: create_object_relationship
  args:
    table: tickets
    name: assignee
    using:
      foreign_key_constraint_on: assignee_id
- type: create_array_relationship
  args:
    table: customers
    name: tickets
    using:
      foreign_key_constraint_on: {table: tickets, column: customer_id}
