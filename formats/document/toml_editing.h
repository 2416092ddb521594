#pragma once

#include "formats/document/toml_writer.h"
#include "models/source/edit.h"

namespace migrascope {

/// Changes the values of one file, step by step, and no other bytes. New text follows the file's style, and an item
/// moves or goes with its comments. A path means what the steps before have left.
class TomlEditor {
public:
    /// `model` may be another file, whose style counts where this one shows none.
    explicit TomlEditor(const SourceFilePtr &file, const SourceFilePtr &model = {});

    /// As the steps so far have left it.
    const Node &valueAt(const TomlPath &path) const;

    /// A new key comes after the key `after`, or else last.
    void set(const TomlPath &path, const Node &value, const QString &after = {});
    /// The path ends in the index that the item is to have.
    void insert(const TomlPath &path, const Node &value);
    /// Does nothing if there is none.
    void remove(const TomlPath &path);
    void swapWithNext(const TomlPath &path);
    void renameKey(const TomlPath &path, const QString &key);
    /// Puts the keys of a table into the table that holds it, in its place.
    void dissolve(const TomlPath &path);

    /// A message unless the edited text parses to just what the steps asked for.
    EditResult finish();

private:
    /// Null, and the end of the editing, if there is none.
    Node *intended(const TomlPath &path);
    const TomlNode &written(const TomlPath &path);
    void applyPending();
    void setItems(const TomlPath &path, const Node &list);
    void removeText(const TomlPath &path, bool keepsComments);

    SourceFilePtr m_original;
    TomlOutline m_outline;
    TomlWriter m_writer;
    Node m_intended;
    TextEdits m_pending;
    /// Scalars are replaced together, as that moves nothing else.
    bool m_pendingMovesValues = false;
    int m_rounds = 0;
    QString m_failure;
};

/// Whatever the order of keys, and however they are written.
bool isSameTomlValue(const Node &one, const Node &other);

} // namespace migrascope
