#pragma once

#include "models/schema/ddl/transition.h"

/// Views, stored programs, sequences and databases. None is altered: what differs is dropped and made again.
namespace migrascope::ddl::mysql {

/// What follows CREATE.
QString viewSql(const Table &view);
Statements creationOf(const Schema &schema, const NamedObject &object);

Statements droppingObjects(const Transition &transition);
/// What tables can need: databases and sequences.
Statements makingEarlyObjects(const Transition &transition);
Statements makingLateObjects(const Transition &transition);
Statements keptDatabases(const Transition &transition);

} // namespace migrascope::ddl::mysql
