#pragma once

#include "views/relations/relations_artist.h"
#include "views/relations/relations_view.h"
#include "views/widgets/page.h"

class QTabBar;

namespace migrascope {

/// The foreign-key diagram at the end of the selection, with the selection's changes marked.
class RelationsPage : public Page {
    Q_OBJECT

public:
    explicit RelationsPage(Navigator &navigator);

    void takeFocus() override { m_view->setFocus(); }
    void startFind() override { m_search->activate(); }
    Exports exports() const override;

    bool isDrawing() const { return m_artist.isDrawing(); }

protected:
    void display(const Selection &selection) override;

private:
    void createActions();
    QAction *createAction(const QString &text, const QKeySequence &keys, const std::function<void()> &act);
    void requestPicture();
    void showPicture(const RelationsArtist::Request &request, const graph::RelationPicture &picture);
    void updateControls();
    /// An empty key shows all tables.
    void focusOn(const QString &key);
    void showMenu(const QString &key, const QPointF &within, const QPoint &position);
    /// Of the picked column, or else its table. Null if the schema does not have that.
    const Entity *entityAt(const QString &key, const QPointF &within = {}) const;
    void showSource(const QString &key, const QPointF &within = {});
    void showHistory(const QString &key, const QPointF &within = {});

    RelationsView *m_view;
    FilterEdit *m_search;
    FlatButton *m_focusButton;
    QTabBar *m_depth;
    Banner *m_uncertain;
    Banner *m_notStored;
    QAction *m_reset = nullptr;
    QString m_historyPath;
    QString m_focusKey;
    QString m_focusName;
    /// What the view's picture is of.
    RelationsArtist::Request m_shown;
    RelationsArtist m_artist;
};

} // namespace migrascope
