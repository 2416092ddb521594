#pragma once

#include "formats/sql/session/sql_session.h"
#include "models/runbook/query.h"

namespace migrascope::sql::sqlite {

ParsedSqlPtr parse(const Excerpt &text);
QList<SqlStatement> split(const Excerpt &text);
std::unique_ptr<Session> openSession();

} // namespace migrascope::sql::sqlite
