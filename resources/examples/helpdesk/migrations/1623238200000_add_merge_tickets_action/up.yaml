- type: set_custom_types
  args:
    objects:
      - name: MergeResult
        fields:
          - {name: ticket_id, type: Int!}
          - {name: moved_replies, type: Int!}
- type: create_action
  args:
    name: merge_tickets
    definition:
      kind: synchronous
      handler: "{{ACTIONS_URL}}/merge-tickets"
      arguments:
        - {name: keep, type: Int!}
        - {name: duplicate, type: Int!}
      output_type: MergeResult
- type: create_action_permission
  args: {action: merge_tickets, role: agent}
