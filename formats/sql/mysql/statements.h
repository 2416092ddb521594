#pragma once

#include "formats/sql/mysql/catalog/execution.h"

/// One function for each statement that holds no others.

namespace migrascope::sql::mysql {

void replayStatement(const Execution &run, const CreateTable &statement);
void replayStatement(const Execution &run, const AlterTable &statement);
void replayStatement(const Execution &run, const RenameTables &statement);
void replayStatement(const Execution &run, const Truncate &statement);
void replayStatement(const Execution &run, const Drop &statement);
void replayStatement(const Execution &run, const CreateView &statement);
void replayStatement(const Execution &run, const CreateObject &statement);
void replayStatement(const Execution &run, const AlterObject &statement);
void replayStatement(const Execution &run, const Use &statement);
void replayStatement(const Execution &run, const Insert &statement);

void dropTables(const Execution &run, const Drop &statement);

} // namespace migrascope::sql::mysql
