#pragma once

#include "formats/sql/session/sql_session.h"

namespace migrascope::sql::postgres {

ParsedSqlPtr parse(const Excerpt &text);
std::unique_ptr<Session> openSession();

} // namespace migrascope::sql::postgres
