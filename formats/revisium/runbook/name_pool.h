#pragma once

#include "models/schema/dialect.h"

#include <QSet>

namespace migrascope::revisium {

/// Gives out names that an engine accepts and can tell apart.
class NamePool {
public:
    /// Keys share the pool of the tables, as they do in PostgreSQL.
    enum class Of { Tables, Columns };

    NamePool(Dialect dialect, Of what);

    /// The name itself where that will do. Else the nearest, with `_2`, `_3` and so on until it is free.
    /// The suffix is never cut off.
    QString claim(const QString &name, const QString &suffix = {});
    void release(const QString &name) { m_taken.remove(folded(name)); }
    bool confuses(const QString &one, const QString &other) const { return folded(one) == folded(other); }

private:
    QString folded(const QString &name) const;
    QString cleaned(const QString &name) const;
    bool fits(const QString &name) const;

    Dialect m_dialect;
    Of m_what;
    QSet<QString> m_taken;
};

} // namespace migrascope::revisium
