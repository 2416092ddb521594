- type: run_sql
  args:
    sql: |
      CREATE TABLE ticket_statuses (
          name text PRIMARY KEY,
          description text
      );
      INSERT INTO ticket_statuses VALUES
          ('open', 'Waiting for an agent'),
          ('pending', 'Waiting for the customer'),
          ('solved', 'Nothing is left to do');

      CREATE TABLE tickets (
          id serial PRIMARY KEY,
          customer_id uuid NOT NULL REFERENCES customers,
          assignee_id uuid REFERENCES agents ON DELETE SET NULL,
          status text NOT NULL DEFAULT 'open' REFERENCES ticket_statuses,
          title varchar(200) NOT NULL,
          minutes_spent smallint NOT NULL DEFAULT 0,
          opened_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX tickets_customer_id_idx ON tickets (customer_id);
- type: track_table
  args: {table: ticket_statuses, is_enum: true}
- type: track_table
  args: {schema: public, name: tickets}
