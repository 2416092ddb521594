#pragma once

#include "models/items/selection.h"

#include <QObject>

namespace migrascope {

class Databases;

/// The pages, under the names that `--page` takes.
namespace page {
inline constexpr auto changes = "changes";
inline constexpr auto source = "source";
inline constexpr auto schema = "schema";
inline constexpr auto relations = "relations";
inline constexpr auto dependencies = "dependencies";
inline constexpr auto dryRun = "dry-run";
} // namespace page

/// What is open, the one selection and the page in front. The parts of the window speak to each other only through it.
class Navigator : public QObject {
    Q_OBJECT

public:
    explicit Navigator(QObject *parent = nullptr);

    Databases &databases() const { return *m_databases; }
    const Outlines &outlines() const { return m_outlines; }
    const Selection &selection() const { return m_selection; }
    const QString &page() const { return m_page; }

    /// Forgets the way back.
    void setOutlines(const Outlines &outlines, const Selection &selection);
    /// For a fresh load of what is open. The way back stays.
    void updateOutlines(const Outlines &outlines, const Selection &selection);
    void select(const Selection &selection);
    void setPage(const QString &page);
    /// Turns the selected migration round. Does nothing for a range, or a history without downs.
    void setDirection(Direction direction);
    /// Selects the migration after (1) or before (-1) the selection.
    void selectNeighbour(int offset);

    /// Goes to what the link points at, and remembers the way back. A migration that is already selected stays so.
    void follow(const Link &link, const QString &page);
    bool canGoBack() const { return !m_back.isEmpty(); }
    bool canGoForward() const { return !m_forward.isEmpty(); }
    void goBack() { travel(m_back, m_forward); }
    void goForward() { travel(m_forward, m_back); }

    /// The table, column or other part of the selected history whose migrations the timeline marks, or 0.
    ObjectId chosenObject() const;
    void chooseObject(ObjectId id);
    /// Chooses it, and turns to its history on the Schema page. It need not exist at the selected point.
    void showHistoryOf(ObjectId id);

signals:
    void outlinesChanged();
    void selectionChanged();
    void pageChanged();
    /// Comes after the selection and the page have changed.
    void spanRequested(const migrascope::Span &span);
    void trailChanged();
    void objectChosen();

private:
    struct Stop {
        Selection selection;
        QString page;

        bool operator==(const Stop &) const = default;
    };

    Selection targetOf(const Link &link) const;
    void moveTo(const Stop &stop);
    void travel(QList<Stop> &from, QList<Stop> &to);

    Outlines m_outlines;
    Selection m_selection;
    QString m_page = page::changes;
    QList<Stop> m_back;
    QList<Stop> m_forward;
    ObjectId m_chosenObject = 0;
    /// An id means nothing in another history, or in another load of the same.
    std::weak_ptr<const Outline> m_chosenIn;
    Databases *m_databases;
};

} // namespace migrascope
