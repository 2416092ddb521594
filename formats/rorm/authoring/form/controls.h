#pragma once

#include "formats/document/toml_editing.h"
#include "formats/rorm/authoring/vocabulary/keys.h"
#include "models/authoring/form.h"

namespace migrascope::rorm {

/// Makes the controls of a form. It is a value, so that each control can own a copy.
class Controls {
public:
    using Change = std::function<void(TomlEditor &)>;
    /// Gives a message if it cannot take the value.
    using Setter = std::function<QString(TomlEditor &, const QString &value)>;

    Controls(TomlOutline outline, SourceFilePtr styleModel, Spelling spelling, Dialect dialect);

    const TomlNode &at(const TomlPath &path) const { return m_outline->root.at(path); }
    Spelling spelling() const { return m_spelling; }
    Dialect dialect() const { return m_dialect; }

    MakeEdit edit(Change change) const;
    /// A Choice is also given its present value, whatever that is.
    FormField settable(FormField field, Setter setter) const;

    /// For a string, number or flag of the table at `path`. An optional key goes when it is set to nothing.
    FormField scalar(const TomlPath &path, const Key &key, FormField::Kind kind, const QStringList &choices = {}) const;
    /// Move up, move down and remove, for the item of a list.
    QList<FormAction> itemActions(const TomlPath &path, const QString &removeLabel) const;
    FormAction appending(const TomlPath &list, const QString &label, const Node &item) const;

private:
    std::shared_ptr<const TomlOutline> m_outline;
    SourceFilePtr m_styleModel;
    Spelling m_spelling;
    Dialect m_dialect;
};

QString flagText(bool flag);

/// The value of this kind that the text stands for. An Integer must lie between the bounds.
tl::expected<Node, QString> typedValue(const QString &text, Node::Kind kind, qint64 lowest, qint64 highest);

/// `name`, or `name_2` and so on.
QString freeName(const QString &name, const QStringList &taken);

} // namespace migrascope::rorm
