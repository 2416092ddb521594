# The permission names the column, so it has to go first.
- type: drop_select_permission
  args: {table: customers, role: agent}
- type: run_sql
  args:
    sql: ALTER TABLE customers DROP COLUMN fax;
- type: create_select_permission
  args:
    table: customers
    role: agent
    permission:
      columns: [id, organisation_id, full_name, email]
      filter: {}
