#pragma once

#include "models/source/excerpt.h"

namespace migrascope::sql::mysql {

/// A text as the mysql client would pass it on. Every byte keeps its offset.
struct ServerText {
    QByteArray text{};
    /// The first DELIMITER line.
    std::optional<Span> delimiterCommand{};
};

/// Blanks the DELIMITER lines, and makes a semicolon of each delimiter that they set.
ServerText withoutClientSyntax(const Excerpt &text);

} // namespace migrascope::sql::mysql
