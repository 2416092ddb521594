- type: drop_action
  args: {name: merge_tickets}
- type: set_custom_types
  args: {}
