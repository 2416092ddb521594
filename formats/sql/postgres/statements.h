#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

/// One function for each kind of statement that execute() knows.
namespace migrascope::sql::postgres {

// tables/
void createTable(const Execution &run, Ast node);
void createForeignTable(const Execution &run, Ast node);
void createCompositeType(const Execution &run, Ast node);
void createIndex(const Execution &run, Ast node);
void alterTable(const Execution &run, Ast node);
void createView(const Execution &run, Ast node);
void createTableAs(const Execution &run, Ast node);
void selectInto(const Execution &run, Ast select, Ast into);

// objects/
void createSchema(const Execution &run, Ast node);
void createExtension(const Execution &run, Ast node);
void createSequence(const Execution &run, Ast node);
void alterSequence(const Execution &run, Ast node);
void createEnum(const Execution &run, Ast node);
void alterEnum(const Execution &run, Ast node);
void createDomain(const Execution &run, Ast node);
void alterDomain(const Execution &run, Ast node);
void renameDomainConstraint(const Execution &run, Ast node);
void createRange(const Execution &run, Ast node);
void define(const Execution &run, Ast node);
void createCast(const Execution &run, Ast node);
void createFunction(const Execution &run, Ast node);
void alterFunction(const Execution &run, Ast node);
void createTrigger(const Execution &run, Ast node);
void createPolicy(const Execution &run, Ast node);
void alterPolicy(const Execution &run, Ast node);
void createRule(const Execution &run, Ast node);
void comment(const Execution &run, Ast node);
void renameObject(const Execution &run, Ast node);
void setSchema(const Execution &run, Ast node);
void drop(const Execution &run, Ast node);

// utility_statements.cpp
void runQuery(const Execution &run, Ast node);
void setVariable(const Execution &run, Ast node);
void setConfiguration(const Execution &run, const QString &name, const QString &value, bool isLocal);
void discard(const Execution &run, Ast node);
void grant(const Execution &run, Ast node);
/// COPY, VACUUM and the others that only name tables.
void checkNamedRelations(const Execution &run, Ast node);
void truncateTables(const Execution &run, Ast node);
/// `what` is SQL, such as "VACUUM".
void requireNoTransaction(const Execution &run, const QString &what);

// procedural/
void doBlock(const Execution &run, Ast node);

} // namespace migrascope::sql::postgres
