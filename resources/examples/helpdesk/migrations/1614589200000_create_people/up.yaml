- type: track_table
  args: {schema: public, name: organisations}
- type: track_table
  args: {schema: public, name: customers}
- type: track_table
  args: {schema: public, name: agents}
- type: create_object_relationship
  args:
    table: customers
    name: organisation
    using:
      foreign_key_constraint_on: organisation_id
