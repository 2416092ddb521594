#pragma once

#include "formats/depot/authoring/vocabulary.h"
#include "formats/depot/package/document_editing.h"
#include "models/authoring/form.h"

namespace migrascope::depot {

/// Makes the controls that edit one item of a migration file.
class EntryFields {
public:
    /// `keys` explain the item's keys.
    EntryFields(Node item, Words keys) : m_item(std::move(item)), m_keys(std::move(keys)) {}

    const Node &item() const { return m_item; }

    /// An empty value removes a key that is not required.
    FormField text(const QString &key, const QString &label, const QStringList &choices = {}) const;
    FormField version(const QString &key, const QString &label) const;
    /// The expression at `filter`, or at `properties` and a name. An empty one is removed.
    FormField expression(const QStringList &path, const QString &label) const;
    FormField lines(const QString &key, const QString &label) const;

    using ValueChange = std::function<void(Node &item, const QString &value)>;
    /// For FormField::set, with the value trimmed.
    std::function<EditResult(const QString &)> setter(const ValueChange &change) const;
    FormAction action(FormAction::Role role, const QString &label, const NodeChange &change) const;
    /// The name of a key in the map at `mapKey`. `follow` changes what else must change with it.
    FormField keyName(const QString &mapKey, const Node &child, const QString &label,
                      const ValueChange &follow = {}) const;

private:
    FormField shown(const Node &value, const QString &key, const QString &label) const;

    Node m_item;
    Words m_keys;
};

/// In the map at `mapKey` of an entry, which is made if it is not there.
void setNestedKey(Node &item, const QString &mapKey, const QString &key, Node value);
/// `wanted`, with a number if the map has that key.
QString freeKeyIn(const Node &map, const QString &wanted);

} // namespace migrascope::depot
