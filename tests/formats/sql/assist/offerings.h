#pragma once

#include <QList>

namespace migrascope::testing {

/// `engines` has the first letter of each. `offered` is all that is offered, unless it ends in "...": then it has some
/// of it, and those with a "!" must be absent.
struct Offering {
    const char *engines{};
    const char *text{};
    const char *offered{};
};

extern const QList<Offering> offerings;

/// Has every kind of quote and comment, and ends in nonsense.
extern const QByteArray longScript;

} // namespace migrascope::testing
