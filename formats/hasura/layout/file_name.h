#pragma once

#include "models/source/diagnostic.h"

namespace migrascope::hasura {

/// `<version>_<name>.{up|down}.<extension>`.
struct FileName {
    QString digits{};
    QString name{};
    Direction direction = Direction::Up;
    QString extension{};

    static std::optional<FileName> parse(const QString &fileName);
    /// Hasura joins the two names with a dot and applies the same rule.
    static std::optional<FileName> parse(const QString &folderName, const QString &fileName);

    bool isSql() const { return extension == u"sql"; }
    bool isYaml() const { return extension == u"yaml"; }
    /// Nothing if it does not fit in 64 bits.
    std::optional<quint64> version() const;
    /// The version is a time in milliseconds, as Hasura writes it, or in nanoseconds, as its reference page has it.
    bool hasGeneratedVersion() const;
};

/// The name starts as that of a migration must.
bool startsWithVersion(const QString &name);

} // namespace migrascope::hasura
