#pragma once

#include "formats/golang_migrate/runner.h"

#include <span>

namespace migrascope::golang_migrate {

/// Creates or rewrites the down of the last of `migrations`, which are the start of a history.
EditResult writeDown(const Runner &runner, std::span<const Migration> migrations, const Diagnostics &problems);

/// Gives each `missing-down` that has no other fix the one that writes the file, once its up has no errors.
void offerMissingDowns(const Runner &runner, History &history);

} // namespace migrascope::golang_migrate
