#pragma once

#include "views/source/source_editor.h"
#include "views/widgets/banner.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

/// The files of one direction, as tabs over one editor.
class SourcePane : public QWidget {
    Q_OBJECT

public:
    SourcePane(const QString &title, Drafts &drafts);

    SourceEditor &editor() const { return *m_editor; }
    void setTitleVisible(bool visible) { m_title->setVisible(visible); }

    /// Stays on the file in front if that is among them. `emptyText` stands in where there are none.
    void setFiles(const OutlinePtr &outline, const QList<SourceFilePtr> &files, const QString &emptyText = {});
    bool hasFile(const QString &path) const { return indexOf(path) >= 0; }
    /// Brings a file to the front, and gives it a tab if it has none.
    void showFile(const SourceFilePtr &file);

private:
    int indexOf(const QString &path) const;
    void listFiles(int current);
    void nameTabs();
    void loadCurrentFile();

    Drafts &m_drafts;
    QStringList m_names;
    Banner *m_readOnly;
    ElidedLabel *m_title;
    FlatTabBar *m_tabs;
    ElidedLabel *m_encoding;
    SourceEditor *m_editor;
    OutlinePtr m_outline;
    QList<SourceFilePtr> m_files;
    QString m_emptyText;
};

} // namespace migrascope
