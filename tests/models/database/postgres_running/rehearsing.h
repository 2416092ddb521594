#pragma once

#include "models/database/connection/connection.h"
#include "models/database/stage_request.h"
#include "tests/support/targets/target.h"

namespace migrascope::testing {

Query postgresQuery(const QByteArray &sql, Query::Origin origin = Query::Origin::Written);
/// The first statement that did not pass, else the last.
database::Execution decisive(const database::Result<QList<database::Execution>> &results);
/// "passed", "failed 23505" or "not rehearsable".
QString verdictOf(const database::Execution &execution);
/// The same for a text that the server gets whole, through PQexec().
QString wholeTextVerdict(const database::Connection &connection, const QByteArray &sql);
/// "orders AccessExclusiveLock, users RowShareLock".
QString locksOf(const database::Execution &execution);
/// The first column of the first row, or the error's code.
QString valueIn(DatabaseReader &reader, const QString &sql);

/// Empties the target, and runs `sql` as an ordinary role, which then owns all that it made. Gives that role's address.
database::Address furnish(Target &target, const QString &sql);

/// Texts that a runner sends one after another, for which the server's rules on transactions decide the verdict. They
/// run on `textsSchema`, and `textsState` tells what they left.
QList<QByteArrayList> transactionTexts();
/// The same, put together by chance from transaction control and statements that pass or fail.
QList<QByteArrayList> randomTransactionTexts(int count);
extern const char *const textsSchema;
extern const char *const textsState;

} // namespace migrascope::testing
