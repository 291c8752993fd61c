export interface NoticeOptions {
  /** Hears of what was assumed or left unused. */
  readonly onNotice?: (notice: string) => void;
}
