migrascope_library(models_graph_layout PRIVATE PkgConfig::graphviz)
