#pragma once

#include "formats/revisium/authoring/entry_editing.h"

namespace migrascope::revisium {

/// What the user does to one node of a table's schema.
struct FieldChange {
    /// Replace gives the node another schema. SetKeywords leaves its type and contents alone.
    /// Raise swaps a field with the one before it, which no patch can say.
    enum class Kind { Add, Remove, Rename, Replace, SetKeywords, Require, Raise };

    Kind kind = Kind::Add;
    Path path{};
    /// The schema; the new name; or a map of keywords, in which Missing removes one.
    Node value{};
    /// For Add and Require.
    bool isRequired = false;

    /// The object that has the field.
    Path objectPath() const { return path.first(path.size() - 2); }
};

/// Keeps `required` in step. False, with nothing changed, if the path leads nowhere.
bool applyChange(Node &schema, const FieldChange &change);

/// The change, followed by those that keep formulas pointing at a field that it renames.
QList<FieldChange> withConsequences(const Node &schema, const FieldChange &change);

/// Whether a field can be given this path.
Outcome checkNewField(const Node &schema, const Path &path, Spelling spelling);
/// Refuses a schema with an error that the earlier one did not have.
Outcome checkChanged(const Node &earlier, const Node &schema, Spelling spelling);

/// As the server holds a schema after an update.
Node storedForm(Node schema, Spelling spelling);

} // namespace migrascope::revisium
