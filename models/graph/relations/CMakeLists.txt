migrascope_library(models_graph_relations
    PUBLIC models_graph models_graph_layout models_history
    PRIVATE models_graph_notation)
