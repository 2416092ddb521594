#pragma once

#include "formats/settings/settings.h"

#include <QSet>

namespace migrascope {

/// The schemas that a PostgreSQL database comes with, as a runbook treats them.
class ProvidedSchemas {
public:
    ProvidedSchemas() = default;
    /// A target has them already; an empty engine does not.
    ProvidedSchemas(const Settings &settings, const History &history, bool hasTarget);

    /// The SQL that makes them, empty, where they are missing.
    QString creation() const;
    QStringList notes() const;
    /// It is one of them (`name` is empty), or lies in one and no migration made it.
    bool holds(const QString &space, const QString &name) const;

private:
    QStringList m_names;
    QSet<QString> m_madeByMigrations;
    bool m_areMissing = false;
};

} // namespace migrascope
