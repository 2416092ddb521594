#pragma once

#include <QString>

#include <optional>

namespace migrascope {

/// How well what was typed fits a label, the best first.
enum class Likeness { Same, SameButForCase, Start, StartOfWord, Initials, Inside, Scattered };

/// Nothing if it does not fit at all. The empty text is the start of everything.
std::optional<Likeness> likenessOf(const QString &typed, const QString &label);

} // namespace migrascope
