#pragma once

#include "models/comparison/comparison.h"

namespace migrascope {

/// The Author of a history that is written in SQL is also one of these. Safe on any thread.
class SqlPlanner {
public:
    virtual ~SqlPlanner() = default;

    /// Statements for the dialect of both histories, with comments on what they leave undone. Attachments are passed
    /// over. Lines end in "\n". Empty if there is nothing to do or to say.
    virtual QString sqlBetween(const Moment &from, const Moment &to) const = 0;
};

} // namespace migrascope
