- type: run_sql
  args:
    sql: ALTER TABLE customers ADD COLUMN fax text;
- type: drop_select_permission
  args: {table: customers, role: agent}
- type: create_select_permission
  args:
    table: customers
    role: agent
    permission:
      columns: [id, organisation_id, full_name, email, fax]
      filter: {}
