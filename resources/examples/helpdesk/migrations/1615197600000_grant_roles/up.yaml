- type: create_select_permission
  args:
    table: tickets
    role: agent
    permission:
      columns: "*"
      filter: {}
      allow_aggregations: true
- type: create_update_permission
  args:
    table: tickets
    role: agent
    permission:
      columns: [assignee_id, status, minutes_spent]
      filter:
        _or:
          - assignee_id: {_eq: X-Hasura-User-Id}
          - assignee_id: {_is_null: true}
- type: create_select_permission
  args:
    table: customers
    role: agent
    permission:
      columns: [id, organisation_id, full_name, email, fax]
      filter: {}
- type: create_select_permission
  args:
    table: tickets
    role: customer
    permission:
      columns: [id, status, title, opened_at]
      filter:
        customer_id: {_eq: X-Hasura-User-Id}
      limit: 100
- type: create_insert_permission
  args:
    table: tickets
    role: customer
    permission:
      columns: [title]
      check: {}
      set:
        customer_id: X-Hasura-User-Id
