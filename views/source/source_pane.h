#pragma once

#include "views/problems/fixer.h"
#include "views/source/completer.h"
#include "views/source/explainer.h"
#include "views/widgets/banner.h"
#include "views/widgets/flat_tab_bar.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

/// The files of one direction, as tabs over one editor.
class SourcePane : public QWidget {
    Q_OBJECT

public:
    SourcePane(const QString &title, Navigator &navigator, Drafts &drafts);

    SourceEditor &editor() const { return *m_editor; }
    Completer &completer() const { return *m_completer; }
    Explainer &explainer() const { return *m_explainer; }
    void setTitleVisible(bool visible) { m_title->setVisible(visible); }

    /// Stays on the file in front if that is among them. In a reload it also stays on one that is being edited, or that
    /// was shown beside them. `emptyText` stands in where there are none.
    void setFiles(const SourceEditor::Context &context, const QList<SourceFilePtr> &files, bool isReload,
                  const QString &emptyText);
    bool hasFiles() const { return !m_files.isEmpty(); }
    bool hasFile(const QString &path) const { return indexOf(path) >= 0; }
    /// Brings a file to the front, and gives it a tab if it has none.
    void showFile(const SourceFilePtr &file);

    /// Opens a menu of the fixes for the cursor's line, once the problems are those of the text as it is.
    void offerFixes();
    /// Adds those that are known now.
    int addFixes(QMenu &menu);

signals:
    /// The user has brought another file to the front.
    void fileChosen();

private:
    int indexOf(const QString &path) const;
    void listFiles(int current);
    void nameTabs();
    void loadCurrentFile();
    void clickMargin(const QTextBlock &line);

    Drafts &m_drafts;
    ElidedLabel *m_title;
    FlatTabBar *m_tabs;
    ElidedLabel *m_encoding;
    Banner *m_readOnly;
    SourceEditor *m_editor;
    Explainer *m_explainer;
    Completer *m_completer;
    Fixer *m_fixer;
    SourceEditor::Context m_context;
    QList<SourceFilePtr> m_files;
    /// The files after so many are not the migration's own.
    qsizetype m_ownFileCount = 0;
    QStringList m_names;
    QString m_emptyText;
};

} // namespace migrascope
