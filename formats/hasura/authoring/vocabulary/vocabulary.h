#pragma once

#include "formats/document/node.h"
#include "formats/hasura/authoring/vocabulary/argument.h"

namespace migrascope::hasura {

/// One version of one action of the metadata API.
struct ActionSpec {
    QString type{};
    /// Whole sentences.
    QString help{};
    Argument args{};
    int version = 1;
};

struct ActionGroup {
    QString title{};
    std::vector<ActionSpec> actions{};
};

const std::vector<ActionGroup> &actionGroups();

/// That version if the type has it, else another. Null for an unknown type.
const ActionSpec *actionSpec(const QString &type, qint64 version = 1);
const ActionSpec *actionSpec(const Node &item);

/// `args` is a map with these keys.
ActionSpec actionTaking(const QString &type, const QString &help, ArgumentList parts, int version = 1);

// table_vocabulary.cpp
ActionGroup sqlVocabulary();
ActionGroup tableVocabulary();
ActionGroup relationshipVocabulary();
ActionGroup permissionVocabulary();
ActionGroup functionVocabulary();

// service_vocabulary.cpp
ActionGroup triggerVocabulary();
ActionGroup remoteSchemaVocabulary();
ActionGroup customActionVocabulary();

// other_vocabulary.cpp
ActionGroup collectionVocabulary();
ActionGroup rowVocabulary();
/// An exported state is described by the arguments of the actions that would make it.
ActionGroup wholeMetadataVocabulary(const std::vector<ActionGroup> &others);

// rule_vocabulary.cpp
/// The keys of a rule beside columns and relationships, and those of a comparison.
const ArgumentList &ruleConnectives();
const ArgumentList &comparisonOperators();
/// The keys of the map that a table or function may be given as.
ArgumentList referenceKeys(const Argument &reference);

} // namespace migrascope::hasura
