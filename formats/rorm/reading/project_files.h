#pragma once

#include "formats/rorm/model/model.h"
#include "models/history/load_context.h"

namespace migrascope::rorm {

/// The models of a `.models.json`. Nothing if a part of it cannot be read, which `sink` then explains.
std::optional<std::vector<Model>> readModelsJson(const Node &root, Diagnostics &sink);

/// Null where they are not known.
using CurrentModels = std::shared_ptr<const std::vector<Model>>;

/// Of the `.models.json` in or near the migrations folder. What is wrong with that file is only a warning.
CurrentModels findCurrentModels(const QString &folder, const LoadContext &context, Diagnostics &sink);

/// The driver in a `database.toml` in or near the folder. That file holds a password, so none of its text is kept.
std::optional<Dialect> findConfiguredDriver(const QString &folder, const LoadContext &context, Diagnostics &sink);

} // namespace migrascope::rorm
