#pragma once

#include "formats/depot/expression/value.h"
#include "formats/depot/package/definition.h"

namespace migrascope::depot {

/// The PostgreSQL schema that holds the stand-ins.
inline const QString standInSpace = "migrascope_deployed";

/// A table as it would be on Aurora after the deployment, for raw SQL to run on.
class StandIn {
public:
    explicit StandIn(const Definition &definition) : m_definition(&definition) {}

    /// Beyond a limit it gives up.
    void add(const expression::Fields &row);
    /// Lets the rows go. The reason is whole sentences.
    void giveUp(const QString &reason);
    /// Empty while it holds all its rows.
    const QString &whyGivenUp() const { return m_whyGivenUp; }

    /// Quoted and qualified.
    QString name() const;
    /// Makes and fills it.
    QStringList statements() const;

private:
    const Definition *m_definition;
    /// Each in brackets.
    QStringList m_rows;
    qsizetype m_characters = 0;
    QString m_whyGivenUp;
};

} // namespace migrascope::depot
