#pragma once

#include "models/database/status/comparing/expressions.h"

namespace migrascope::database {

/// Compares the statement that made a function, trigger, policy or type with the catalog's account of it.
/// `expected` holds `written`.
Likeness likenessOfDefinitions(const NamedObject &written, const NamedObject &stored, const Schema &expected,
                               const Expressions &expressions);

} // namespace migrascope::database
