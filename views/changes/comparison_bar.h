#pragma once

class QWidget;

namespace migrascope {

class HistoryComparer;

/// Stands above the differences of two histories, and has the way back. That gives the focus to `results`.
QWidget *createComparisonBar(HistoryComparer &comparer, QWidget *results);

} // namespace migrascope
