#pragma once

#include "models/schema/dialect.h"

namespace migrascope {

enum class Language { None, Sql, Toml, Json, Yaml };

struct Syntax {
    Language language = Language::None;
    /// Of SQL.
    std::optional<Dialect> dialect{};

    static Syntax of(const QString &fileName, std::optional<Dialect> dialect = {});

    /// What starts a comment that runs to the end of the line. Empty where there is none.
    QString lineComment() const;

    bool operator==(const Syntax &) const = default;
};

bool isWordCharacter(QChar character);

} // namespace migrascope
