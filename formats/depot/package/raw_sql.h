#pragma once

#include "formats/depot/package/entry.h"

namespace migrascope::depot {

/// An `@{alias}` or a `{{PLACEHOLDER}}`, by its bytes in the SQL.
struct Substitution {
    bool isAlias = false;
    QString name{};
    int begin = 0;
    int end = 0;
};

QList<Substitution> substitutionsIn(const QByteArray &sql);
const QStringList &placeholderNames();
const QStringList &dialectNames();

/// A migration of `type: rawSql`.
struct RawSql {
    struct Alias {
        QString name{};
        Written schema{};
    };

    Span span{};
    Written target{};
    QString name{};
    /// `aurora` or `snowflake`.
    QString dialect{};
    /// Its span points nowhere if there is none.
    Excerpt sql{};
    QList<Alias> aliases{};
    Diagnostics problems{};
    /// Its file does not parse, and only its name could be made out.
    bool isSketch = false;

    /// `Target@dialect:name`: the three things by which Depot knows that it has run.
    QString id() const { return target.text + u'@' + dialect + u':' + name; }
    /// Empty if `using` lacks the alias.
    QString schemaOf(const QString &alias) const;
};

/// Gives nothing, and reports all to `sink`, if the target, name or dialect cannot be read.
std::optional<RawSql> readRawSql(const Node &node, Diagnostics &sink);

} // namespace migrascope::depot
