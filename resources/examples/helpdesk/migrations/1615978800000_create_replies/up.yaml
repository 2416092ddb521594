- type: run_sql
  args:
    sql: |
      CREATE TABLE replies (
          id bigserial PRIMARY KEY,
          ticket_id integer NOT NULL REFERENCES tickets ON DELETE CASCADE,
          agent_id uuid REFERENCES agents,
          body text NOT NULL,
          is_internal boolean NOT NULL DEFAULT false,
          written_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX replies_ticket_id_idx ON replies (ticket_id);
- type: track_table
  args: {schema: public, name: replies}
- type: create_object_relationship
  args:
    table: replies
    name: ticket
    using:
      foreign_key_constraint_on: ticket_id
- type: create_array_relationship
  args:
    table: tickets
    name: replies
    using:
      foreign_key_constraint_on: {table: replies, column: ticket_id}
- type: create_select_permission
  args:
    table: replies
    role: customer
    comment: Customers never see internal notes
    permission:
      columns: [id, ticket_id, body, written_at]
      filter:
        is_internal: {_eq: false}
        ticket:
          customer_id: {_eq: X-Hasura-User-Id}
