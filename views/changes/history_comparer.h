#pragma once

#include "models/items/captions.h"
#include "models/items/changes_query.h"
#include "models/items/navigator.h"
#include "models/items/workspace_loader.h"

#include <QMenu>

namespace migrascope {

/// Which two histories are compared, if any. It is the menu that picks the other one, and loads it if it is not open.
class HistoryComparer : public QMenu {
    Q_OBJECT

public:
    HistoryComparer(Navigator &navigator, QWidget *parent);

    /// Without them, only open histories are offered.
    void setFormats(const Formats &formats);

    const std::optional<ComparedSides> &sides() const { return m_sides; }
    bool isLoading() const { return m_loader && m_loader->isLoading(); }
    /// Moves the side of the selection's history to it. A third history ends the comparison. Signals nothing.
    void follow(const Selection &selection);
    /// Flush with its right edge, so that it stays over the window.
    void popUpUnder(const QWidget &button);
    void swapSides();
    /// Also stops loading.
    void stop();

signals:
    void changed();
    void noticed(const std::optional<migrascope::Notice> &notice);
    /// What was loaded holds several histories, which the menu now lists.
    void choiceNeeded();

private:
    void list();
    void addHistory(const OutlinePtr &outline, bool isOpen);
    void chooseOnDisk(bool isFolder);
    void takeLoaded(const Outlines &outlines);
    void compareWith(const ComparedSide &other);
    void followReload();

    Navigator &m_navigator;
    WorkspaceLoader *m_loader = nullptr;
    /// Those of the last load from disk that are not open.
    Outlines m_loaded;
    std::optional<ComparedSides> m_sides;
};

} // namespace migrascope
