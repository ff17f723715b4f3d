export function ReportTool(): null { return null; }
