migrascope_tests(graph PRIVATE
    models_graph
    models_graph_dependencies
    models_graph_notation
    models_graph_layout
    models_graph_relations
    app_common
)
