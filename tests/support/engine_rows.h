#pragma once

#include "models/schema/dialect.h"

#include <QTest>

namespace migrascope::testing {

/// A test's data: a row for each engine, in the column "dialect".
inline void addEngineRows(const QList<Dialect> &dialects = {allDialects.begin(), allDialects.end()})
{
    QTest::addColumn<Dialect>("dialect");
    for (const Dialect dialect : dialects)
        QTest::newRow(qPrintable(dialectId(dialect))) << dialect;
}

} // namespace migrascope::testing
