#pragma once

#include "models/graph/relations/relation_graph.h"

namespace migrascope::graph {

/// "added", "changed", "renamed" or "removed". Empty for ChangeMark::None.
QString wordFor(ChangeMark mark);
/// "exactly one", "zero or more".
QString wordFor(Multiplicity rows);
/// `+`, `~`, `→` or `−`. Empty for ChangeMark::None.
QString characterFor(ChangeMark mark);

/// The type under its short name, where it has one: `varchar(80)`.
QString shortTypeOf(const Column &column);
/// The same with `?` if the column can be null.
QString briefTypeOf(const Column &column);
/// What stands below a card's name, if anything: "was users", "view", or a change that no row shows.
QString captionOf(const TableCard &card);
/// "orders (user_id) → users (id)".
QString summaryOf(const RelationGraph &graph, const Relation &relation);
/// "12 tables (1 added, 2 changed) · 9 foreign keys (1 added)".
QString summaryOf(const RelationGraph &graph);

QString toolTipOf(const TableCard &card);
QString toolTipOf(const CardField &field);
QString toolTipOf(const RelationGraph &graph, const Relation &relation);

} // namespace migrascope::graph
