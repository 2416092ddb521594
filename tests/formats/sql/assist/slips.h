#pragma once

#include <QList>

namespace migrascope::testing {

/// A statement for the shop of Typing, with `<wrong>right>` where the fix must change it. `engines` has the first
/// letter of each. On MySQL, backticks stand for the double quotes.
struct Misspelling {
    const char *engines{};
    const char *text{};
};

extern const QList<Misspelling> misspellings;

} // namespace migrascope::testing
