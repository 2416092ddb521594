- type: delete_event_trigger
  args: {name: ticket_changed}
